import { Link, Outlet } from 'react-router';

export function Layout() {
  return (
    <>
      <nav>
        <Link to="/">Shop</Link> <Link to="/cart">Cart</Link>
      </nav>
      <main>
        <Outlet />
      </main>
    </>
  );
}
