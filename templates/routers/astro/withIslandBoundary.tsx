import type { ComponentType } from 'react';
import { guardPage } from './guardPage';
import { WidgetBoundary } from './WidgetBoundary';

/** An island is a React root of its own, so it has to bring its boundary. */
export function withIslandBoundary<Island>(island: Island, name: string) {
  return guardPage(island as ComponentType, (content) => (
    <WidgetBoundary name={name}>{content}</WidgetBoundary>
  )) as Island;
}
