import Datepicker from 'lightning/datepicker';
import Datetimepicker from 'lightning/datetimepicker';
import Helptext from 'lightning/helptext';
import Checkbox from 'lightning/primitiveInputCheckbox';
import CheckboxButton from 'lightning/primitiveInputCheckboxButton';
import Color from 'lightning/primitiveInputColor';
import File from 'lightning/primitiveInputFile';
import Radio from 'lightning/primitiveInputRadio';
import Toggle from 'lightning/primitiveInputToggle';
import Timepicker from 'lightning/timepicker';
import { supplyParts } from './inputParts.ts';

export { default } from 'lightning/input';

supplyParts({
  'lightning/datepicker': () => Datepicker,
  'lightning/datetimepicker': () => Datetimepicker,
  'lightning/helptext': () => Helptext,
  'lightning/primitiveInputCheckbox': () => Checkbox,
  'lightning/primitiveInputCheckboxButton': () => CheckboxButton,
  'lightning/primitiveInputColor': () => Color,
  'lightning/primitiveInputFile': () => File,
  'lightning/primitiveInputRadio': () => Radio,
  'lightning/primitiveInputToggle': () => Toggle,
  'lightning/timepicker': () => Timepicker,
});
