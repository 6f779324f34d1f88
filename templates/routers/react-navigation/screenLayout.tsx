import type { ReactNode } from 'react';
import { RouteBoundary } from './RouteBoundary';

/** Guards every screen of a navigator: `screenLayout={screenLayout}`. */
export function screenLayout({ children }: { children: ReactNode }) {
  return <RouteBoundary>{children}</RouteBoundary>;
}
