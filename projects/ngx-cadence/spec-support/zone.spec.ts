import { NgZone } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { HAS_ZONE } from './zone';

describe('the test run', () => {
  it(`gives Angular ${HAS_ZONE ? 'a real zone' : 'no zone'}`, () => {
    expect(TestBed.inject(NgZone) instanceof NgZone).toBe(HAS_ZONE);
  });
});
