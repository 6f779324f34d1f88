import { StrictMode } from "react"
import { createRoot } from "react-dom/client"
import App from "./App"
import { AppBoundary } from "@/kit"

const root = createRoot(document.getElementById("root")!)
root.render(
    <StrictMode>
        <AppBoundary>
            <App />
        </AppBoundary>
    </StrictMode>,
)
