#!/usr/bin/env node
/*! Copyright the shop. MIT licence. */
'use client';
import { createRoot } from 'react-dom/client'; // the renderer

createRoot(document.body).render(<p>Hello</p>);