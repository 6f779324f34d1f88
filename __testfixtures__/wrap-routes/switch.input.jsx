import { Redirect, Route, Switch } from 'react-router-dom';
import { RouteBoundary } from './legacy';

export default () => (
  <Switch>
    <Route exact path="/" component={Home} />
    <Route path="/cart" render={(props) => (<Cart {...props} />)} />
    <Route path="/help">
      <Help />
    </Route>
    <Route path="/old">
      <Redirect to="/" />
    </Route>
  </Switch>
);
