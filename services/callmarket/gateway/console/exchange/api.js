// Requests to the gateway. Paths are relative, so that it may sit under a proxy's folder.

import { signOut, token } from "./token.js";

const READ_TIMEOUT_MS = 15_000;

/** With a status of 0, no answer came. */
export class Failure extends Error {
  constructor(status, { reason = null, detail }) {
    super(detail);
    this.status = status;
    this.reason = reason;
  }
}

const silence = (status) => new Failure(status, { detail: "the gateway does not answer" });

export async function request(path, parameters = {}, options = {}) {
  const given = Object.entries(parameters).filter(([, value]) => value != null);
  const headers = { authorization: `Bearer ${encodeURIComponent(token())}` };
  const url = `v1/${path}?${new URLSearchParams(given)}`;
  const response = await fetch(url, { ...options, headers }).catch(() => null);
  if (!response) throw silence(0);
  if (response.ok) return response;
  if (response.status === 401) signOut("That token is unknown, or has been revoked.");
  const problem = await response.json().catch(() => null);
  throw problem?.detail ? new Failure(response.status, problem) : silence(response.status);
}

export async function json(path, parameters, options) {
  const signal = AbortSignal.timeout(READ_TIMEOUT_MS);
  const response = await request(path, parameters, { signal, ...options });
  return response.json().catch(() => Promise.reject(silence(0)));
}

export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
