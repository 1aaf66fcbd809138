'use server';
import {revalidatePath} from 'next/cache';
import {redirect} from 'next/navigation';

export async function save() {
  revalidatePath('/live');
}

export async function finish() {
  redirect('/other');
}
