import React, {
	type ReactNode,
} from "react"
import { ErrorBoundary as ReactErrorBoundary } from "react-error-boundary"
import { track } from "./analytics"

export interface Props {
	children: ReactNode
	fallback?: ReactNode
}

/**
 * Shows `fallback` after a crash.
 */
export default function ErrorBoundary({ children, fallback = <p>Sorry</p> }: Props) {
	function handleError(thrown: unknown) {
		const error = thrown as Error
		track(`crash
	${error.message}`) // the tab is part of the message
	}

	function renderFallback() {
		return fallback
	}

	return (
		<ReactErrorBoundary fallbackRender={renderFallback} onError={handleError}>
			{children}
		</ReactErrorBoundary>
	)
}
