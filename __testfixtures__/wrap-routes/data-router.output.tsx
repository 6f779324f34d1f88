import { createBrowserRouter } from 'react-router';
import { RouteError } from '@/kit';

export const router = createBrowserRouter([
  { path: '/login', element: <Login />, errorElement: <RouteError /> },
  {
    path: '/',
    element: <Layout />,
    errorElement: <NotFound />,
    children: [
      {
        index: true,
        element: <Home />, // the shop window
        errorElement: <NotFound />
      },
      { path: 'cart', lazy: () => import('./Cart') },
    ],
  },
] satisfies object[]);
