/** An address at which Email-to-Case takes mail, and what a case that it opens starts with. */
export interface RoutingAddress {
  address: string;
  origin?: string;
  priority?: string;
}
