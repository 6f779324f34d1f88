import { Route, Routes } from 'react-router';
import { RouteBoundary } from '@/kit';

export const App = () => (
  <Routes>
    <Route
      path="/"
      element={
        <RouteBoundary>
          <Snippet
            title="two
  lines"
            code={`first
  second ${1 +
      2}
third`}
          />
        </RouteBoundary>
      }
    />
  </Routes>
);
