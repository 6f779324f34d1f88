import React from 'react';

export class Clock extends React.Component {
  state = { failed: false };

  componentDidMount() {
    start();
  }

  componentDidCatch() {
    this.setState({ failed: true });
  }

  render() {
    return this.state.failed ? null : <Face />;
  }
}
