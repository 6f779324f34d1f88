'use client';

import {
  cloneElement,
  Component,
  type ReactElement,
  type ReactNode,
} from 'react';
import { OnNavigation } from './OnNavigation';

interface Props {
  /** One boundary of your own, with a page or a widget inside it. */
  children: ReactElement<{ children?: ReactNode }>;
}

interface State {
  attempt: number;
  hasCrashed: boolean;
}

/**
 * Makes your own boundary drop its fallback when the user navigates.
 * It remounts the boundary for that, and only after a crash.
 */
export class ClearOnNavigation extends Component<Props, State> {
  override state = { attempt: 0, hasCrashed: false };
  private isOnScreen = false;
  private isPageOnScreen = false;

  override componentDidMount() {
    this.isOnScreen = true;
    this.notePage(this.isPageOnScreen);
  }

  override componentWillUnmount() {
    this.isOnScreen = false;
  }

  notePage = (isOnScreen: boolean) => {
    this.isPageOnScreen = isOnScreen;
    if (!this.isOnScreen) return;
    this.setState(({ hasCrashed }) =>
      hasCrashed === isOnScreen ? { hasCrashed: !isOnScreen } : null,
    );
  };

  clear = () => {
    this.setState({ attempt: this.state.attempt + 1 });
  };

  override render() {
    const { children: boundary } = this.props;
    const page = <Page note={this.notePage}>{boundary.props.children}</Page>;
    return (
      <>
        {cloneElement(boundary, { key: this.state.attempt }, page)}
        {this.state.hasCrashed && <OnNavigation run={this.clear} />}
      </>
    );
  }
}

interface PageProps {
  note: (isOnScreen: boolean) => void;
  children?: ReactNode;
}

/** A boundary that shows its fallback unmounts this, whatever its own code. */
class Page extends Component<PageProps> {
  override componentDidMount() {
    this.props.note(true);
  }

  override componentWillUnmount() {
    this.props.note(false);
  }

  override render() {
    return this.props.children;
  }
}
