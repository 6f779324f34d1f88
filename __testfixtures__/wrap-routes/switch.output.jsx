import { Redirect, Route, Switch } from 'react-router-dom';
import { RouteBoundary } from './legacy';
import { RouteBoundary as RouteBoundary2, withRouteBoundary } from '@/kit';

export default () => (
  <Switch>
    <Route exact path="/" component={withRouteBoundary(Home)} />
    <Route path="/cart" render={(props) => (<RouteBoundary2><Cart {...props} /></RouteBoundary2>)} />
    <Route path="/help">
      <RouteBoundary2>
        <Help />
      </RouteBoundary2>
    </Route>
    <Route path="/old">
      <Redirect to="/" />
    </Route>
  </Switch>
);
