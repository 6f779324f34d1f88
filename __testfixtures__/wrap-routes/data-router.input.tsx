import { createBrowserRouter } from 'react-router';

export const router = createBrowserRouter([
  { path: '/login', element: <Login /> },
  {
    path: '/',
    element: <Layout />,
    errorElement: <NotFound />,
    children: [
      {
        index: true,
        element: <Home /> // the shop window
      },
      { path: 'cart', lazy: () => import('./Cart') },
    ],
  },
] satisfies object[]);
