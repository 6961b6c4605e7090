/** What a code stands for until it is traded. */
interface Approval {
  userId: string;
  redirectUri: string;
  challenge: string;
}

export interface Login {
  userId: string;
  /** Undefined once it has expired. */
  access: string | undefined;
  refresh: string;
  /** Its earlier refresh tokens. */
  spent: string[];
}

const secret = () => crypto.randomUUID().replaceAll('-', '');

/** The codes and tokens that the local org has given out. They live in memory only. */
export class Logins {
  readonly #approvals = new Map<string, Approval>();
  #logins: Login[] = [];

  /** How many have not been revoked. */
  get size(): number {
    return this.#logins.length;
  }

  approve(approval: Approval): string {
    const code = secret();
    this.#approvals.set(code, approval);
    return code;
  }

  /** A code works once. */
  redeem(code: string): Approval | undefined {
    const approval = this.#approvals.get(code);
    this.#approvals.delete(code);
    return approval;
  }

  open(userId: string): Login {
    const login = { userId, access: secret(), refresh: secret(), spent: [] };
    this.#logins.push(login);
    return login;
  }

  /** A refresh token works once. A second use suggests theft, and ends the login. */
  rotate(token: string): Login | undefined {
    this.#logins = this.#logins.filter(({ spent }) => !spent.includes(token));
    const login = this.#logins.find(({ refresh }) => refresh === token);
    login?.spent.push(token);
    return login && Object.assign(login, { access: secret(), refresh: secret() });
  }

  userOf(token: string): string | undefined {
    return this.#logins.find(({ access }) => access === token)?.userId;
  }

  /** False for a token that is not live. */
  revoke(token: string): boolean {
    const { size } = this;
    this.#logins = this.#logins.filter(({ access, refresh }) => ![access, refresh].includes(token));
    return this.size < size;
  }

  /** As the org's session timeout does. Refresh tokens go on working. */
  expireAll(): void {
    for (const login of this.#logins) login.access = undefined;
  }

  /** As an administrator can. */
  revokeAll(): void {
    this.#logins = [];
  }
}
