import { Route, Switch } from 'lucide-react';

export const Icons = () => (
  <Switch>
    <Route element={<Dot />} />
  </Switch>
);
