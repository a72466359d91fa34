"""What all canvases share: zooming, picking and gestures."""
