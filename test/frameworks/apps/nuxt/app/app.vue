<script setup>
import {removeEntries} from 'snapback-router/history';

const {$history} = useNuxtApp();
if (import.meta.server) useHead({title: `The engine is ${typeof $history}`});
onMounted(() => (window.app = {history: $history, navigateTo, removeEntries}));
</script>

<template>
  <nav style="position: fixed; top: 0; right: 0">
    <NuxtLink
      v-for="name in ['form', 'list', 'private']"
      :id="`to-${name}`"
      :to="`/${name}`"
      :key="name"
    >
      {{ name }}
    </NuxtLink>
  </nav>
  <NuxtPage />
</template>
