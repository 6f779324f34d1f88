import NextError from 'next/error';
import { withRouteBoundary } from '../../kit';

/** Next's own 404. Beside an `_error` page it is static only as a file. */
function NotFound() {
  return <NextError statusCode={404} />;
}

export default withRouteBoundary(NotFound);
