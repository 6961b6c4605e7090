import { codeOf } from '../../build/files.ts';
import { messageOf } from '../../model/errors.ts';
import { errorResponse } from '../../org/http/errorResponse.ts';
import type { Login } from '../sf/readLogin.ts';
import { askOrg } from './askOrg.ts';
import { forwardedPathOf } from './forwardedPathOf.ts';
import { RepeatableBody } from './RepeatableBody.ts';
import { responseOf } from './responseOf.ts';
import { TokenMask } from './TokenMask.ts';

interface ProxyOptions {
  login: Login;
  renew(): Promise<Login>;
  warn(message: string): void;
}

/** Another site's image or link carries no `Origin`, and would reach the org as the user. */
function isFromElsewhere({ headers, url }: Request): boolean {
  const site = headers.get('Sec-Fetch-Site');
  if (site) return site !== 'same-origin' && site !== 'none';
  const referrer = headers.get('Referer');
  return !!referrer && !referrer.startsWith(`${new URL(url).origin}/`);
}

/** Forwards requests to a real org with a token that the browser never sees. */
export class OrgProxy {
  private readonly options: ProxyOptions;
  private readonly mask = new TokenMask();
  private login: Login;
  private renewal: Promise<void> | undefined;
  private lastWarning = '';

  constructor(options: ProxyOptions) {
    this.options = options;
    this.login = options.login;
    this.mask.add(this.login.token);
  }

  async fetch(request: Request): Promise<Response> {
    if (isFromElsewhere(request))
      return errorResponse(403, 'FORBIDDEN', "Only this server's own pages may call the org.");
    const path = forwardedPathOf(new URL(request.url));
    if (!path || request.method === 'TRACE')
      return errorResponse(403, 'FORBIDDEN', "Only the org's data, Apex and files are forwarded.");
    try {
      return await this.forward(path, request);
    } catch (error) {
      if (request.signal.aborted) throw error;
      // Plain text, because the app takes a JSON error for the org's own, and would not go offline.
      return new Response(this.warn(this.faultOf(error)), { status: 502 });
    }
  }

  /** With no checks. Rejects if the org gives no answer that can be passed on. */
  async forward(path: string, request: Request): Promise<Response> {
    const body = request.body ? new RepeatableBody(request.body) : undefined;
    const used = this.login;
    let answer = await askOrg(used, path, request, body?.parts());
    if (answer.statusCode === 401) {
      answer.destroy();
      const again = body?.parts();
      try {
        await this.replace(used);
      } catch (error) {
        const message = this.warn(`The token could not be renewed. ${messageOf(error)}`);
        return errorResponse(401, 'INVALID_SESSION_ID', message);
      }
      if (body && !body.canRepeat) {
        const message = 'The token was renewed during a large upload. Send it again.';
        return errorResponse(503, 'SERVER_UNAVAILABLE', message, { 'Retry-After': '1' });
      }
      answer = await askOrg(this.login, path, request, again);
    }
    try {
      const url = new URL(path, this.login.origin);
      const response = responseOf(answer, { url, method: request.method }, this.mask);
      if (response.ok) this.lastWarning = '';
      return response;
    } catch (error) {
      answer.destroy();
      throw error;
    }
  }

  faultOf(error: unknown): string {
    const cause = this.mask.text(messageOf(error) || codeOf(error));
    return `The org at ${this.login.origin} cannot be reached: ${cause}.`;
  }

  /** Requests that were refused together share a renewal, even those that hear of it late. */
  private async replace(refused: Login): Promise<void> {
    if (refused === this.login) {
      this.renewal ??= this.options
        .renew()
        .then((login) => {
          this.mask.add(login.token);
          this.login = login;
        })
        .finally(() => (this.renewal = undefined));
    }
    await this.renewal;
  }

  /** The app keeps trying through an outage, so the terminal hears of it once. */
  private warn(text: string): string {
    const message = this.mask.text(text);
    if (message !== this.lastWarning) this.options.warn(message);
    return (this.lastWarning = message);
  }
}
