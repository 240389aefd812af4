import { ReadingService } from './reading-service.js';
import { serve } from './serve.js';

serve(ReadingService);
