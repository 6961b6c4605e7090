import { api, LightningElement, wire } from 'lwc';
import { NavigationMixin } from 'lightning/navigation';
import { gql, graphql } from 'lightning/uiGraphQLApi';
import { addressOf, messageOf, nodesOf } from 'c/fieldDayUtils';

const JOB = gql`
  query Job($id: ID) {
    uiapi {
      query {
        WorkOrder(where: { Id: { eq: $id } }) {
          edges {
            node {
              Id
              Subject {
                value
              }
              Status {
                value
              }
              Description {
                value
              }
              Resolution__c {
                value
              }
              Street {
                value
              }
              City {
                value
              }
              State {
                value
              }
              PostalCode {
                value
              }
              Case {
                Id
                CaseNumber {
                  value
                }
              }
              Account {
                Name {
                  value
                }
              }
              Contact {
                Name {
                  value
                }
                Title {
                  value
                }
                Phone {
                  value
                }
                MobilePhone {
                  value
                }
                Email {
                  value
                }
              }
              Asset {
                Name {
                  value
                }
                SerialNumber {
                  value
                }
                InstallDate {
                  displayValue
                }
                Description {
                  value
                }
              }
              Work_Logs__r(first: 200) {
                edges {
                  node {
                    Id
                    Hours__c {
                      value
                    }
                  }
                }
              }
              Parts_Used__r(first: 200) {
                edges {
                  node {
                    Id
                    Total__c {
                      value
                    }
                  }
                }
              }
            }
          }
        }
      }
    }
  }
`;

const sumOf = (connection, field) =>
  nodesOf(connection).reduce((sum, node) => sum + node[field].value, 0);

/** A work order as a technician needs it on site. */
export default class Job extends NavigationMixin(LightningElement) {
  @api recordId;
  job;
  problem;

  @wire(graphql, { query: JOB, variables: '$variables' })
  receive({ data, errors }) {
    this.problem = messageOf(errors);
    [this.job] = nodesOf(data?.uiapi.query.WorkOrder);
  }

  get variables() {
    return this.recordId && { id: this.recordId };
  }

  get isOpen() {
    return this.job.Status.value !== 'Completed';
  }

  get address() {
    return addressOf(this.job);
  }

  get phone() {
    return this.job.Contact?.MobilePhone.value ?? this.job.Contact?.Phone.value;
  }

  get email() {
    return this.job.Contact?.Email.value;
  }

  get hours() {
    return sumOf(this.job.Work_Logs__r, 'Hours__c');
  }

  get partsTotal() {
    return sumOf(this.job.Parts_Used__r, 'Total__c');
  }

  openCase() {
    this[NavigationMixin.Navigate]({
      type: 'standard__recordPage',
      attributes: { recordId: this.job.Case.Id, objectApiName: 'Case', actionName: 'view' },
    });
  }

  complete() {
    this[NavigationMixin.Navigate]({
      type: 'standard__quickAction',
      attributes: { apiName: 'WorkOrder.Complete_Job' },
      state: { recordId: this.recordId, objectApiName: 'WorkOrder' },
    });
  }
}
