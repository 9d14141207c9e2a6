import '../mutations/rerun.ts';
import '../types/archive.ts';
