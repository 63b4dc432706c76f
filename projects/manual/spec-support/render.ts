import { Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';

/** Renders one of the manual's components, which starts its polls. */
export function render<T>(component: Type<T>, inputs: Record<string, unknown> = {}) {
  const fixture = TestBed.createComponent(component);
  const setInputs = (values: Record<string, unknown>) => {
    Object.entries(values).forEach(([name, value]) => fixture.componentRef.setInput(name, value));
    fixture.detectChanges();
  };
  setInputs(inputs);
  return {
    fixture,
    instance: fixture.componentInstance,
    setInputs,
    button: (index = 0): HTMLElement => fixture.nativeElement.querySelectorAll('button')[index],
    text(): string {
      fixture.detectChanges();
      return fixture.nativeElement.textContent.trim();
    },
  };
}

export const order = (id: number, status = 'packed') => ({ id, status });
