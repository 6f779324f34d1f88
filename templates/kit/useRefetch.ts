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
      const state = cache.get(key);
      if (state?.error) cache.set(key, { ...state, error: undefined });
    }
    // end
    // if:apollo
    if (client) {
      const failed = client.refetchQueries({
        include: 'active',
        onQueryUpdated: (query) => Boolean(query.getCurrentResult().error),
      });
      failed.then(reset, reset);
      return;
    }
    // end
    reset();
  };
}
