'use client';

import { Route, Routes } from 'react-router';
import { RouteBoundary } from '@/kit';

export function App() {
	return (
		<Routes>
			<Route
				path="/"
				element={
					<RouteBoundary key="home">
						<Home
							greeting="👋"
						/>
					</RouteBoundary>
				}
			/>
		</Routes>
	);
}
