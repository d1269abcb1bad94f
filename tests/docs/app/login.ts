import { Component } from '@angular/core';

@Component({ selector: 'app-login', template: 'Login' })
export default class Login {}
