import React, {
	Component,
	type ErrorInfo,
	type ReactNode,
} from "react"
import { track } from "./analytics"

export interface Props {
	children: ReactNode
	fallback?: ReactNode
}

// Whether it has crashed.
interface State {
	hasError: boolean
}

/**
 * Shows `fallback` after a crash.
 */
export default class ErrorBoundary extends Component<Props, State> {
	static defaultProps = { fallback: <p>Sorry</p> }
	state: State = { hasError: false }

	static getDerivedStateFromError() {
		return { hasError: true }
	}

	componentDidCatch(error: Error, _info: ErrorInfo) {
		track(`crash
	${error.message}`) // the tab is part of the message
	}

	render() {
		return this.state.hasError ? this.props.fallback : this.props.children
	}
}
