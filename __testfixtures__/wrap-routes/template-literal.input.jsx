import { Route, Routes } from 'react-router';

export const App = () => (
  <Routes>
    <Route
      path="/"
      element={
        <Snippet
          title="two
  lines"
          code={`first
  second ${1 +
    2}
third`}
        />
      }
    />
  </Routes>
);
