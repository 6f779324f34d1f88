import { BrowserRouter, Route, Routes } from 'react-router';
import { Layout } from './components/Layout';
import { Cart } from './routes/Cart';
import { Catalogue } from './routes/Catalogue';
import { Product } from './routes/Product';

export function App() {
  return (
    <BrowserRouter>
      <Routes>
        <Route element={<Layout />}>
          <Route index element={<Catalogue />} />
          <Route path="products/:id" element={<Product />} />
          <Route path="cart" element={<Cart />} />
        </Route>
      </Routes>
    </BrowserRouter>
  );
}
