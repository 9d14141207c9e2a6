import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findChromium } from '../scripts/chromium.js';

/** Debian's `chromium` is a script, far from the browser's own files. */
const FOLDERS = [dirname(realpathSync(findChromium() ?? '.')), '/usr/lib/chromium'];

const driver = FOLDERS.map((folder) => join(folder, 'vk_swiftshader_icd.json')).find(existsSync);
if (!driver) throw new Error('There is no SwiftShader beside Chromium. "npm test" installs both.');

/** Makes SwiftShader, which runs real shaders on the CPU, the only Vulkan driver. */
export const SOFTWARE_GPU_ENV = { VK_ICD_FILENAMES: driver, VK_DRIVER_FILES: driver };

/** Leaves Vulkan with no driver. */
export const NO_GPU_ENV = { VK_ICD_FILENAMES: `${driver}.absent`, VK_DRIVER_FILES: `${driver}.absent` };
