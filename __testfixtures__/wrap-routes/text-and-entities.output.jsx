import { Route, Routes } from 'react-router';
import { RouteBoundary } from '@/kit';

export const App = () => (
  <Routes>
    <Route
      path="/"
      element={
        <RouteBoundary>
          <p>
            <b>Total:</b> 1 &lt; 2&nbsp;&amp; <i>more</i>{' '}
            to come
          </p>
        </RouteBoundary>
      }
    />
  </Routes>
);
