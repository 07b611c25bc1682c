/** The camera as a series of frames. However the series ends, the camera goes off. */
import type { CameraFrame } from '../../api/messages/import';
import { MAX_FRAME_SIDE } from '../../common/import-limits';
import { problems } from './problems';

const PAUSE_MS = 100;

export async function* framesOf(
  video: HTMLVideoElement,
  cameraId: string | undefined,
  signal?: AbortSignal,
): AsyncGenerator<CameraFrame> {
  const stream = await openCamera(cameraId);
  const stop = (): void => stream.getTracks().forEach((track) => track.stop());
  signal?.addEventListener('abort', stop);
  try {
    if (signal?.aborted) return;
    video.muted = true;
    video.srcObject = stream;
    await video.play();
    const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
    while (!signal?.aborted) {
      if (!stream.active || !context) throw problems.cameraBusy();
      if (video.videoWidth > 0) yield grab(video, context);
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    }
  } finally {
    stop();
  }
}

/** Their ids, which a browser gives only once the user has allowed the camera. */
export async function listCameras(): Promise<string[]> {
  const devices = await navigator.mediaDevices.enumerateDevices();
  return devices
    .filter(({ kind, deviceId }) => kind === 'videoinput' && deviceId)
    .map(({ deviceId }) => deviceId);
}

async function openCamera(cameraId?: string): Promise<MediaStream> {
  const which = cameraId ? { deviceId: { exact: cameraId } } : { facingMode: 'environment' };
  try {
    // A certificate's code is fine-grained, so it needs all the detail that the camera has.
    return await navigator.mediaDevices.getUserMedia({
      video: { ...which, width: { ideal: MAX_FRAME_SIDE } },
    });
  } catch (error) {
    const { name } = error as Error;
    if (name === 'NotAllowedError' || name === 'SecurityError') throw problems.cameraRefused();
    throw name === 'NotReadableError' || name === 'AbortError' ? problems.cameraBusy() : problems.noCamera();
  }
}

function grab(video: HTMLVideoElement, context: OffscreenCanvasRenderingContext2D): CameraFrame {
  const scale = Math.min(1, MAX_FRAME_SIDE / Math.max(video.videoWidth, video.videoHeight));
  const [width, height] = [Math.round(video.videoWidth * scale), Math.round(video.videoHeight * scale)];
  Object.assign(context.canvas, { width, height });
  context.drawImage(video, 0, 0, width, height);
  return { width, height, data: context.getImageData(0, 0, width, height).data };
}
