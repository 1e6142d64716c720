export interface ModelFile {
  name: string;
  bytes: number;
  sha256: string;
}

export interface DownloadableModel {
  name: string;
  /** The name of its folder in the profile. */
  id: string;
  /** What each file's name is added to. */
  baseUrl: string;
  files: ModelFile[];
}

/** By Useful Sensors, under the MIT licence. HF_ENDPOINT is how Hugging Face's tools name a mirror. */
export function moonshineBase({ HF_ENDPOINT }: NodeJS.ProcessEnv): DownloadableModel {
  const mirror = HF_ENDPOINT?.trim().replace(/\/+$/, '') ?? '';
  const host = URL.canParse(mirror) ? mirror : 'https://huggingface.co';
  return {
    name: 'Moonshine Base',
    id: 'moonshine-base-en-int8',
    baseUrl: `${host}/csukuangfj/sherpa-onnx-moonshine-base-en-int8/resolve/052b0798ad1bf046a140fdd4efcd9426530fa3f5`,
    files: [
      {
        name: 'preprocess.onnx',
        bytes: 14_077_290,
        sha256: 'ffa630d395c5ccf76f5d4954be5b882df76aaf6491519ec01fd82ea7a3819fb2',
      },
      {
        name: 'encode.int8.onnx',
        bytes: 50_311_494,
        sha256: '7e38770f776f2e5583a53b052936005df2ba5c833d7e09c2a5fd796b94bf73e2',
      },
      {
        name: 'uncached_decode.int8.onnx',
        bytes: 122_120_451,
        sha256: 'c01f4b35093bcac20d352d23a75a539e772964579f9d024a90e5e6f09cae9987',
      },
      {
        name: 'cached_decode.int8.onnx',
        bytes: 99_983_837,
        sha256: '2db74e51cedf64a8b1be3c8192e0bb5e4923af0e90bd9e87f8e8771873f8ea03',
      },
      {
        name: 'tokens.txt',
        bytes: 436_688,
        sha256: '1165c2aeb9f72f457a83be2d459a09054f27490acd9b41bd43794dfd25e296ea',
      },
    ],
  };
}
