'use client';

import {
  Component,
  type ComponentType,
  type ErrorInfo,
  type ReactNode,
} from 'react';
import { ErrorBoundaryContext } from './useErrorBoundary';

export interface FallbackProps {
  /** Whatever was thrown. It need not be an Error. */
  error: unknown;
  resetErrorBoundary: (...args: unknown[]) => void;
}

type ResetDetails =
  | { reason: 'imperative-api'; args: unknown[] }
  | {
      reason: 'keys';
      prev: unknown[] | undefined;
      next: unknown[] | undefined;
    };

/** Exactly one way to give the fallback. */
type Fallback =
  | { fallback: ReactNode; fallbackRender?: never; FallbackComponent?: never }
  | {
      fallback?: never;
      fallbackRender: (props: FallbackProps) => ReactNode;
      FallbackComponent?: never;
    }
  | {
      fallback?: never;
      fallbackRender?: never;
      FallbackComponent: ComponentType<FallbackProps>;
    };

export type ErrorBoundaryProps = Fallback & {
  children?: ReactNode;
  onError?: (error: unknown, info: ErrorInfo) => void;
  onReset?: (details: ResetDetails) => void;
  /** While the fallback shows, a change in any of these tries again. */
  resetKeys?: unknown[] | undefined;
};

interface State {
  /** Kept apart from the error, because `throw null` is legal. */
  didCatch: boolean;
  error: unknown;
}

const healthy: State = { didCatch: false, error: null };

/**
 * Shows a fallback in place of children that throw while rendering.
 * Its props are those of react-error-boundary, so either can replace the other.
 */
export class ErrorBoundary extends Component<ErrorBoundaryProps, State> {
  override state = healthy;

  static getDerivedStateFromError(error: unknown): State {
    return { didCatch: true, error };
  }

  override componentDidCatch(error: unknown, info: ErrorInfo) {
    this.props.onError?.(error, info);
  }

  override componentDidUpdate(before: ErrorBoundaryProps, was: State) {
    const prev = before.resetKeys;
    const next = this.props.resetKeys;
    // If the change itself caused the error, a reset would only throw again.
    if (was.didCatch && differ(prev, next)) {
      this.reset({ reason: 'keys', prev, next });
    }
  }

  resetErrorBoundary = (...args: unknown[]) => {
    this.reset({ reason: 'imperative-api', args });
  };

  private reset(details: ResetDetails) {
    if (!this.state.didCatch) return;
    this.props.onReset?.(details);
    this.setState(healthy);
  }

  private renderFallback() {
    const { fallback, fallbackRender, FallbackComponent } = this.props;
    const { error } = this.state;
    const props = { error, resetErrorBoundary: this.resetErrorBoundary };
    if (fallbackRender) return fallbackRender(props);
    if (FallbackComponent) return <FallbackComponent {...props} />;
    if (fallback !== undefined) return fallback;
    throw error;
  }

  override render() {
    const { children } = this.props;
    return (
      <ErrorBoundaryContext.Provider value={this.resetErrorBoundary}>
        {this.state.didCatch ? this.renderFallback() : children}
      </ErrorBoundaryContext.Provider>
    );
  }
}

function differ(a: unknown[] = [], b: unknown[] = []) {
  return a.length !== b.length || a.some((key, i) => !Object.is(key, b[i]));
}
