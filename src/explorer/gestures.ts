// Turns the mouse, fingers and keys into pans, zooms, taps and hovers.
import type { CanvasLayers } from './canvas-layers.js';

export interface ScreenPoint {
  readonly x: number;
  readonly y: number;
  /** How far off the pointer may be, in pixels. */
  readonly reach: number;
}

/** A drag that does something else than pan. */
export interface Drag {
  move(spot: ScreenPoint): void;
  drop(spot: ScreenPoint): void;
}

export interface GestureListener {
  /** Asked when a press turns out to be a drag, with the spot where it began. */
  grab(spot: ScreenPoint, hasShift: boolean): Drag | undefined;
  tap(spot: ScreenPoint): void;
  hover(spot: ScreenPoint | undefined): void;
  /** Space or Enter, at the cross in the middle of the drawing. */
  press(spot: ScreenPoint, isEnter: boolean): void;
}

/** A press that moves further than this is a drag. */
const SLACK = 5;
const [KEY_STEP, FINE_STEP] = [60, 8];
export const ZOOM_STEP = 1.6;

export function listenToGestures(layers: CanvasLayers, listener: GestureListener): void {
  const { frame } = layers;
  const pressed = new Map<number, ScreenPoint>();
  let isDrag = false;
  let drag: Drag | undefined;
  const spotOf = (event: MouseEvent): ScreenPoint => {
    const { left, top } = frame.getBoundingClientRect();
    return {
      x: event.clientX - left,
      y: event.clientY - top,
      reach: (event as PointerEvent).pointerType === 'touch' ? 18 : 10,
    };
  };

  frame.onpointerdown = (event) => {
    if (event.button !== 0) return;
    frame.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, spotOf(event));
    isDrag = pressed.size > 1;
    drag = undefined;
  };
  frame.onpointermove = (event) => {
    const [before, now] = [pressed.get(event.pointerId), spotOf(event)];
    if (!before) return listener.hover(now);
    if (!isDrag) {
      if (gap(before, now) <= SLACK) return;
      isDrag = true;
      listener.hover(undefined);
      drag = listener.grab(before, event.shiftKey);
    }
    if (drag) return drag.move(now);
    const other = [...pressed.values()].find((spot) => spot !== before);
    if (other) layers.zoom(gap(now, other) / (gap(before, other) || 1), (now.x + other.x) / 2, (now.y + other.y) / 2);
    layers.pan((now.x - before.x) / pressed.size, (now.y - before.y) / pressed.size);
    pressed.set(event.pointerId, now);
  };
  frame.onpointerup = (event) => {
    if (!pressed.delete(event.pointerId)) return;
    if (isDrag) drag?.drop(spotOf(event));
    else listener.tap(spotOf(event));
  };
  frame.onpointercancel = (event) => pressed.delete(event.pointerId);
  frame.onpointerleave = () => listener.hover(undefined);
  frame.onwheel = (event) => {
    event.preventDefault();
    const { x, y } = spotOf(event);
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : 30);
    listener.hover(undefined);
    // A pinch on a touchpad comes as a wheel with Ctrl, in small steps.
    layers.zoom(Math.exp(-pixels / (event.ctrlKey ? 100 : 400)), x, y);
  };
  frame.onkeydown = (event) => {
    const { key, shiftKey, ctrlKey, metaKey } = event;
    const middle = { x: layers.view.width / 2, y: layers.view.height / 2, reach: 12 };
    const isPress = key === 'Enter' || key === ' ';
    const action = keyActions(layers, shiftKey ? FINE_STEP : KEY_STEP)[key];
    if (!(action || isPress) || ctrlKey || metaKey) return;
    event.preventDefault();
    action?.();
    if (isPress) listener.press(middle, key === 'Enter');
    else listener.hover(middle);
  };
  frame.onblur = () => listener.hover(undefined);
}

function keyActions(layers: CanvasLayers, step: number): Partial<Record<string, () => void>> {
  return {
    ArrowLeft: () => layers.pan(step, 0),
    ArrowRight: () => layers.pan(-step, 0),
    ArrowUp: () => layers.pan(0, step),
    ArrowDown: () => layers.pan(0, -step),
    '+': () => layers.zoom(ZOOM_STEP),
    '=': () => layers.zoom(ZOOM_STEP),
    '-': () => layers.zoom(1 / ZOOM_STEP),
    0: () => layers.fit(),
  };
}

function gap(a: ScreenPoint, b: ScreenPoint): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
