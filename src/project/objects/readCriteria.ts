import { CRITERION_OPERATIONS, type Criteria, type Criterion } from '../../model/lists.ts';
import type { XmlElement } from '../input/XmlElement.ts';

function criterionOf(item: XmlElement): Criterion {
  const written = item.requiredText('operation');
  const operation =
    CRITERION_OPERATIONS.find((known) => known.toLowerCase() === written.toLowerCase()) ??
    item.failAt(
      'operation',
      `"${written}" is not a filter operation. Use one of ${CRITERION_OPERATIONS.join(', ')}.`,
    );
  const valueField = item.text('valueField');
  return {
    field: item.requiredText('field'),
    operation,
    ...(valueField ? { valueField } : { value: item.text('value') ?? '' }),
  };
}

/** The filter lines of a list view, a lookup filter or a roll-up summary. */
export function readCriteria(parent: XmlElement, itemName: string): Criteria {
  const logic = parent.text('booleanFilter');
  return { items: parent.all(itemName).map(criterionOf), ...(logic && { logic }) };
}
