// @vitest-environment jsdom // if:vitest
/** @jest-environment jsdom */ // if:jestDocblock
import { cleanup, fireEvent, render, screen } from '@testing-library/react';
import { afterEach, beforeEach, expect, test, vi } from 'vitest'; // if:vitest
import { WidgetBoundary } from './WidgetBoundary';

let broken: boolean;

function Chart() {
  if (broken) throw new Error('The chart broke.');
  return <p>Chart</p>;
}

const dashboard = (
  <main>
    <h1>Dashboard</h1>
    <WidgetBoundary name="Chart">
      <Chart />
    </WidgetBoundary>
  </main>
);

// The kit tells the window of each crash, which would fail the test run.
const expectCrash = (event: Event) => {
  event.preventDefault();
};

beforeEach(() => {
  broken = true;
  window.addEventListener('error', expectCrash);
  // React logs every error that a boundary catches.
  vi.spyOn(console, 'error').mockImplementation(() => undefined);
});

afterEach(() => {
  cleanup();
  window.removeEventListener('error', expectCrash);
  vi.restoreAllMocks();
});

test('a crashed widget leaves the rest of the page', () => {
  render(dashboard);
  expect(screen.queryByRole('alert')).not.toBeNull();
  expect(screen.queryByText('Dashboard')).not.toBeNull();
});

test('trying again brings the widget back', () => {
  render(dashboard);
  broken = false;
  fireEvent.click(screen.getByRole('button'));
  expect(screen.queryByText('Chart')).not.toBeNull();
});
