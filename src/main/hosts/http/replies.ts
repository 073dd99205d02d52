import { type ErrorCode, StudyError } from '../../../shared/errors.ts';
import { READS_ON } from '../../../shared/input-problems.ts';
import type { Download } from '../../core/feature/downloads.ts';

const STATUS_OF: Record<ErrorCode, number> = {
  invalid: 400,
  not_found: 404,
  conflict: 409,
  too_large: 413,
  unavailable: 503,
  internal: 500,
};

export function failure(status: number, message: string, headers?: Record<string, string>): Response {
  return Response.json({ status: 'error', message }, { status, headers });
}

/** A fault of the input as a whole has no field's name to begin with. */
function withSubject({ message, field }: StudyError): string {
  return !field && READS_ON.test(message) ? `The request ${message}` : message;
}

/** Any other error's message is not shown, because it may quote data. */
export function failureOf(error: unknown): Response {
  return error instanceof StudyError
    ? failure(STATUS_OF[error.code], withSubject(error))
    : failure(500, 'The request failed unexpectedly. The log in the data folder has the details.');
}

export function wrongMethod(allowed: string[]): Response {
  return failure(405, 'Method not allowed', { Allow: allowed.join(', ') });
}

/** Reads the file only as fast as the client takes it, and stops if the client leaves. */
export async function fileReply(download: Download): Promise<Response> {
  const chunks = (async function* () {
    yield* download.chunks();
  })();
  // Read ahead of the headers, so that a file which cannot even begin gets a proper failure.
  let first: IteratorResult<Uint8Array> | null = await chunks.next();
  const body = new ReadableStream<Uint8Array>({
    async pull(stream) {
      const next = first ?? (await chunks.next());
      first = null;
      if (next.done) stream.close();
      else stream.enqueue(next.value);
    },
    cancel: async () => void (await chunks.return()),
  });
  const plainName = download.name.replace(/[^\w. -]/g, '_');
  const fullName = encodeURIComponent(download.name).replace(/['()*]/g, '_');
  return new Response(body, {
    headers: {
      'Content-Type': download.mime,
      'Content-Disposition': `attachment; filename="${plainName}"; filename*=UTF-8''${fullName}`,
      // A file that fails part-way then ends as a broken transfer, never as a complete but short file.
      'Transfer-Encoding': 'chunked',
    },
  });
}
