/** Room for a few million points. Files are sent as base64, so they may fill three quarters of it. */
export const MAX_BODY_MEGABYTES = 128;
