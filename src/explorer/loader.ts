// The one script that the page holds as text. It unpacks the other.
import { unpacked } from './packed.js';

void unpacked('packed').then((text) =>
  document.body.append(Object.assign(document.createElement('script'), { id: 'engine', text })),
);
