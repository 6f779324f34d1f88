import type { AppProps } from 'next/app';
import { AppBoundary, RouteBoundary } from '../../kit';

export default function App({ Component, pageProps }: AppProps) {
  return (
    <AppBoundary>
      <RouteBoundary>
        <Component {...pageProps} />
      </RouteBoundary>
    </AppBoundary>
  );
}
