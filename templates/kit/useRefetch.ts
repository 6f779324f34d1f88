'use client';

import { getApolloContext } from '@apollo/client/react'; // if:apollo
import { useContext } from 'react'; // if:apollo
import { useSWRConfig } from 'swr'; // if:swr

/** A data library keeps a failure, and would throw it again after a retry. */
export function useRefetch(reset: () => void) {
  const { cache } = useSWRConfig(); // if:swr
  const { client } = useContext(getApolloContext()); // if:apollo
  return () => {
    // if:swr
    for (const key of Array.from(cache.keys())) {
      if (cache.get(key)?.error) cache.delete(key);
    }
    // end
    // if:apollo
    if (client) {
      client.refetchQueries({ include: 'active' }).then(reset, reset);
      return;
    }
    // end
    reset();
  };
}
