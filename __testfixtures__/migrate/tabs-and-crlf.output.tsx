import React, {
	type ReactNode,
} from "react"
import { ErrorBoundary as ReactErrorBoundary } from "react-error-boundary"
import { track } from "./analytics"

export interface Props {
	children: ReactNode
	fallback?: ReactNode
}

/** Anything can be thrown, not only an Error. */
function toError(thrown: unknown): Error {
	if (thrown instanceof Error) return thrown
	const fields = typeof thrown === "object" ? thrown : {}
	return Object.assign(new Error(String(thrown)), fields)
}

/**
 * Shows `fallback` after a crash.
 */
export default function ErrorBoundary({ children, fallback = <p>Sorry</p> }: Props) {
	function handleError(thrown: unknown) {
		const error = toError(thrown)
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
