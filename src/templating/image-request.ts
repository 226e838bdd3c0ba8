export const IMAGE_FORMATS = ["jpeg", "png", "webp", "avif", "gif"] as const;
export type ImageFormat = (typeof IMAGE_FORMATS)[number];

/** A resized copy that a render asked for. It is made once the pages are done. */
export interface ImageRequest {
  /** Within the output folder. It holds a digest of the source's contents and of all that follows. */
  readonly path: string;
  /** `static/...` or `content/...`. */
  readonly source: string;
  readonly width: number;
  readonly height: number;
  readonly format: ImageFormat;
  readonly quality: number;
}
