'use client';

import { Route, Routes } from 'react-router';

export function App() {
	return (
		<Routes>
			<Route
				path="/"
				element={
					<Home
						key="home"
						greeting="👋"
					/>
				}
			/>
		</Routes>
	);
}
