// The stock build's entry. Outpost needs none, and reads only the DX project around this file.
import '@lwc/synthetic-shadow';
import { createElement } from 'lwc';
import Greeting from 'c/greeting';

document.body.append(createElement('c-greeting', { is: Greeting }));
