// Requests that never throw.

// The reply, the refusal or, as `blob`, a file. It has `retryAfter`, in seconds, if asking again might help.
export async function post(address, message, seconds = 30) {
  try {
    const response = await fetch(address, {
      method: "POST",
      body: message instanceof Blob ? message : JSON.stringify(message),
      signal: AbortSignal.timeout(1000 * seconds),
    });
    if (response.headers.has("Content-Disposition")) return { blob: await response.blob() };
    return { ...(await response.json()), retryAfter: Number(response.headers.get("Retry-After")) };
  } catch {
    return { error: "The server is not answering.", retryAfter: 2 };
  }
}
