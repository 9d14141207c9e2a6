import '../mutations/edit.ts';
import '../types/preview.ts';
import '../types/sketch.ts';
import '../types/versions.ts';
