import { LightningElement, wire } from 'lwc';
import { getContents } from 'experience/cmsDeliveryApi';
import { NavigationMixin } from 'lightning/navigation';
import { gql, graphql } from 'lightning/uiGraphQLApi';
import { messageOf, nodesOf } from 'c/fieldDayUtils';

const LIBRARY = '0apOp0000000001';

const ARTICLES = gql`
  query Articles {
    uiapi {
      query {
        Knowledge__kav(
          where: { PublishStatus: { eq: "Online" } }
          orderBy: { Title: { order: ASC } }
          first: 50
        ) {
          edges {
            node {
              Id
              Title {
                value
              }
              Summary {
                value
              }
              UrlName {
                value
              }
            }
          }
        }
      }
    }
  }
`;

/** The knowledge articles, and the diagrams and bulletins in the CMS. */
export default class Guides extends NavigationMixin(LightningElement) {
  articles = [];
  contents = [];
  articleProblem;
  contentProblem;

  @wire(graphql, { query: ARTICLES })
  async receiveArticles({ data, errors }) {
    this.articleProblem = messageOf(errors);
    const articles = nodesOf(data?.uiapi.query.Knowledge__kav).map(async (node) => ({
      key: node.Id,
      title: node.Title.value,
      summary: node.Summary.value,
      url: await this[NavigationMixin.GenerateUrl]({
        type: 'standard__knowledgeArticlePage',
        attributes: { articleType: 'Knowledge', urlName: node.UrlName.value },
      }),
    }));
    this.articles = await Promise.all(articles);
  }

  @wire(getContents, { channelOrSiteId: LIBRARY, includeContentBody: true })
  async receiveContents({ data, error }) {
    this.contentProblem = messageOf(error);
    const contents = (data?.contents ?? []).map(
      async ({ contentKey, contentType, title, contentBody }) => ({
        key: contentKey,
        title,
        summary: contentBody.excerpt,
        picture: contentBody['sfdc_cms:media']?.url,
        url: await this[NavigationMixin.GenerateUrl]({
          type: 'standard__managedContentPage',
          attributes: { contentTypeName: contentType.fullyQualifiedName, contentKey },
        }),
      }),
    );
    this.contents = await Promise.all(contents);
  }

  get lists() {
    return [
      { title: 'Articles', items: this.articles, problem: this.articleProblem },
      { title: 'Diagrams and bulletins', items: this.contents, problem: this.contentProblem },
    ];
  }
}
