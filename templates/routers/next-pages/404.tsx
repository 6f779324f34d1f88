import NextError from 'next/error';

/** Next's own 404. Beside an `_error` page it is static only as a file. */
export default function NotFound() {
  return <NextError statusCode={404} />;
}
