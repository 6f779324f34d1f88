import { Route, Routes } from 'react-router';

export const App = () => (
  <Routes>
    <Route
      path="/"
      element={
        <p>
          <b>Total:</b> 1 &lt; 2&nbsp;&amp; <i>more</i>{' '}
          to come
        </p>
      }
    />
  </Routes>
);
