import { authHeaders } from '../api/session.ts';

export interface Imported {
  readonly id: string;
  readonly name: string;
  readonly datasets: number;
  readonly runs: number;
  readonly paused: number;
}

const CREATED = 201;

/** Through XMLHttpRequest, as `fetch` cannot say how much it has sent. */
export function uploadArchive(
  file: File,
  name: string,
  onProgress: (share: number) => void,
): Promise<Imported> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('POST', `/projects/archive.zip${name ? `?name=${encodeURIComponent(name)}` : ''}`);
    for (const [header, value] of Object.entries(authHeaders())) request.setRequestHeader(header, value);
    request.responseType = 'json';
    request.upload.onprogress = ({ loaded, total }) => onProgress(total > 0 ? loaded / total : 1);
    request.onerror = () => reject(new Error('the connection to the server was lost'));
    request.onload = () => {
      if (request.status === CREATED) return resolve(request.response as Imported);
      const refusal = request.response as { errors?: { message: string }[] } | null;
      reject(new Error(refusal?.errors?.[0].message ?? `the server answered HTTP ${request.status}`));
    };
    request.send(file);
  });
}
