#!/usr/bin/env node
/*! Copyright the shop. MIT licence. */
'use client';
import { createRoot } from 'react-dom/client'; // the renderer
import { AppBoundary } from '@/kit';

createRoot(document.body).render(<AppBoundary><p>Hello</p></AppBoundary>);